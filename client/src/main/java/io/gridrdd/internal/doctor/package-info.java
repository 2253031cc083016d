/** The doctor, which checks a grid. */
@NullMarked
package io.gridrdd.internal.doctor;

import org.jspecify.annotations.NullMarked;
