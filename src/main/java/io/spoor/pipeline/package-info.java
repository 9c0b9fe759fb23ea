/**
 * The Reactor flow from observations to estimates, the table of live tracks, and the meters. It is
 * the same for files and for Kafka, and knows nothing of either.
 *
 * <p>Supported API: {@link io.spoor.pipeline.Spoor} with its nested types. The rest is internal.
 */
@NullMarked
package io.spoor.pipeline;

import org.jspecify.annotations.NullMarked;
