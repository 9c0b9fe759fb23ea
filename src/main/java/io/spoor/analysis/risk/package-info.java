/**
 * The chance that an object reaches a zone, by importance sampling over its possible futures.
 *
 * <p>Internal.
 */
@NullMarked
package io.spoor.analysis.risk;

import org.jspecify.annotations.NullMarked;
