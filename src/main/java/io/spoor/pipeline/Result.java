package io.spoor.pipeline;

import java.util.List;

/**
 * What a batch gave.
 *
 * @param outputs one for each input, in order, except those that were only replayed
 * @param changes what must be stored together with the outputs, in order
 * @param floor the position from which to replay, once the changes are stored
 * @param tally for {@link Pipeline#published}
 */
public record Result<O>(
    TrackTable table, List<O> outputs, List<Change> changes, long next, long floor, Tally tally) {}
