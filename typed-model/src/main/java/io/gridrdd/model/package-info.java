/** Annotations that say where a class's objects live. They are optional. */
@NullMarked
package io.gridrdd.model;

import org.jspecify.annotations.NullMarked;
