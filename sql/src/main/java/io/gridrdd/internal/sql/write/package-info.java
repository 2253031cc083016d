/**
 * Writes to tables. A statement resolves its table once, to a {@code ResolvedTable}, and {@code
 * WriteChecks} examines it. {@code DataFrameSaver} handles saves and INSERT, {@code
 * GemFireRowLevelOperation} handles UPDATE and MERGE, {@code ServerDelete} handles a DELETE that
 * the servers can evaluate, and {@code GemFireStreamingWrite} is the streaming sink. Each ends in
 * the {@code client} module's task writer.
 */
@NullMarked
package io.gridrdd.internal.sql.write;

import org.jspecify.annotations.NullMarked;
