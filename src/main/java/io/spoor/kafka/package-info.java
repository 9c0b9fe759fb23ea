/**
 * Kafka in and out, exactly once, with the tracks checkpointed in the same transactions; and a
 * broker for development. docs/recovery.md has the design.
 *
 * <p>Internal: the topics and the stored formats are supported, these classes are not.
 */
@NullMarked
package io.spoor.kafka;

import org.jspecify.annotations.NullMarked;
