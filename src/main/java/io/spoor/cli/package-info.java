/**
 * The commands: wiring only.
 *
 * <p>Internal: the commands and their options are supported, these classes are not.
 */
@NullMarked
package io.spoor.cli;

import org.jspecify.annotations.NullMarked;
