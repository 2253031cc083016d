/** Native OQL, as a DataFrame. */
@NullMarked
package io.gridrdd.internal.sql.oql;

import org.jspecify.annotations.NullMarked;
