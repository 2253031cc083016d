package io.gridrdd.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the region that holds a class's objects. Subclasses inherit it.
 *
 * <p>With {@link GridKey}, it declares that every entry of the class in that region is stored under
 * that field's value, so a condition on the field reads only those keys.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface GridRegion {
  /** The region's name or path, such as {@code "orders"} or {@code "/sales/orders"}. */
  String value();
}
