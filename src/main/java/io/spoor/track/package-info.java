/**
 * One object's life: birth, outliers, late data, recovery and expiry; and zones.
 *
 * <p>Supported API: {@link io.spoor.track.Estimate} with its nested types. The rest is internal.
 */
@NullMarked
package io.spoor.track;

import org.jspecify.annotations.NullMarked;
