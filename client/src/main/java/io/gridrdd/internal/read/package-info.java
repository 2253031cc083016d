/** Scans and lookups: pages from the servers, and objects from the pages. */
@NullMarked
package io.gridrdd.internal.read;

import org.jspecify.annotations.NullMarked;
