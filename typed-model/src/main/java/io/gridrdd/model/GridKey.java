package io.gridrdd.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the field, record component or getter whose value is an object's key in its region. In
 * Scala, put it on a parameter of the case class.
 *
 * <pre>
 * &#64;GridRegion("orders")
 * record Order(&#64;GridKey long id, String customer) {}
 * </pre>
 *
 * <p>A class can have one key. For a key of several values, mark one field whose type is a record
 * of them. A class with several marks, or with a marked method that is not a getter, causes a
 * {@link io.gridrdd.GridDataException} when a job first uses it. Saving objects that have no mark
 * throws a {@link io.gridrdd.GridException}, unless the save is given their keys.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.RECORD_COMPONENT})
public @interface GridKey {}
