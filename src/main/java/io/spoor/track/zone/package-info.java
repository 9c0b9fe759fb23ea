/**
 * Zones: their shapes, the index that finds those near a track, and the chance of being inside.
 *
 * <p>Internal.
 */
@NullMarked
package io.spoor.track.zone;

import org.jspecify.annotations.NullMarked;
