/** Writing to tables: saves, row changes and streams. */
@NullMarked
package io.gridrdd.internal.sql.write;

import org.jspecify.annotations.NullMarked;
