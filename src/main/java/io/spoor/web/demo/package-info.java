/**
 * The demo's scripted fleet.
 *
 * <p>Internal.
 */
@NullMarked
package io.spoor.web.demo;

import org.jspecify.annotations.NullMarked;
