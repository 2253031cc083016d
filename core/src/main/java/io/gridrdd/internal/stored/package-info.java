/** Geode's stored form of keys and values, read and written without Geode or the user's classes. */
@NullMarked
package io.gridrdd.internal.stored;

import org.jspecify.annotations.NullMarked;
