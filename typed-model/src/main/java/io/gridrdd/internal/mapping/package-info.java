/** The model of a user's class, and its objects to and from stored bytes. */
@NullMarked
package io.gridrdd.internal.mapping;

import org.jspecify.annotations.NullMarked;
