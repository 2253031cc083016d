/** Makes an entry's key and its bucket of a row's columns, and parses a key back into them. */
@NullMarked
package io.gridrdd.internal.sql.key;

import org.jspecify.annotations.NullMarked;
