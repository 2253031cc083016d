/** Runs a query in Geode's own language, OQL, and returns the results as a DataFrame. */
@NullMarked
package io.gridrdd.internal.sql.oql;

import org.jspecify.annotations.NullMarked;
