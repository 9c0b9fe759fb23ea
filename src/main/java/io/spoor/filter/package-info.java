/**
 * The cloud, its proposals and resamplers: predict, weight, normalise, resample.
 *
 * <p>Internal: nothing here is supported API.
 */
@NullMarked
package io.spoor.filter;

import org.jspecify.annotations.NullMarked;
