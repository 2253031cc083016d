/**
 * The deployed function: the only server-side code that touches Geode, and its internal classes.
 */
@NullMarked
package io.gridrdd.internal.server.geode;

import org.jspecify.annotations.NullMarked;
