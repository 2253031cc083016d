/** A grid and its regions from outside: where buckets are, and how calls are retried. */
@NullMarked
package io.gridrdd.internal.client;

import org.jspecify.annotations.NullMarked;
