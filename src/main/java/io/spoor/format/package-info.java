/**
 * Bytes to observations, and estimates and rejects to bytes.
 *
 * <p>Internal: the formats are supported, these classes are not.
 */
@NullMarked
package io.spoor.format;

import org.jspecify.annotations.NullMarked;
