/**
 * Arithmetic over particle arrays, with the same bits on every machine.
 *
 * <p>Internal: nothing here is supported API.
 */
@NullMarked
package io.spoor.kernel;

import org.jspecify.annotations.NullMarked;
