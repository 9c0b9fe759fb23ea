/**
 * Work on whole recordings: simulating them, scoring estimates against the truth, and learning
 * settings from them. Internal: the commands are the supported way in.
 */
@NullMarked
package io.spoor.analysis;

import org.jspecify.annotations.NullMarked;
