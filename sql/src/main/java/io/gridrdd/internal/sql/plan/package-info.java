/** Walks and checks Spark's query plans. */
@NullMarked
package io.gridrdd.internal.sql.plan;

import org.jspecify.annotations.NullMarked;
