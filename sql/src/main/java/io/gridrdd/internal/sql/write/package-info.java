/**
 * Writes to tables. {@code DataFrameSaver} handles saves and INSERT, {@code
 * GemFireRowLevelOperation} handles UPDATE and MERGE, {@code ServerDelete} handles a DELETE that
 * the servers can evaluate, and {@code GemFireStreamingWrite} is the streaming sink.
 */
@NullMarked
package io.gridrdd.internal.sql.write;

import org.jspecify.annotations.NullMarked;
