/**
 * YAML and command-line overrides to typed settings.
 *
 * <p>Internal: the keys are supported, these classes are not.
 */
@NullMarked
package io.spoor.config;

import org.jspecify.annotations.NullMarked;
