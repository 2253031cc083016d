package io.gridrdd.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the region that holds the objects of a class, so that a job can read and save them without
 * naming it.
 *
 * <pre>
 * &#64;GridRegion("orders")
 * record Order(&#64;GridKey long id, String customer) {}
 *
 * JavaRDD&lt;Order&gt; orders = grid.gridRdd(Order.class);
 * </pre>
 *
 * <p>Subclasses inherit the annotation, from an interface too. If a class has none, a call that
 * does not name a region throws a {@link io.gridrdd.GridException}.
 *
 * <p>If the class also has a {@link GridKey} field, GridRDD assumes that each of its objects in
 * this region is stored under that field's value. A condition such as {@code id = 5} then reads
 * only that key, and would miss an object that is stored under another.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface GridRegion {
  /** The region's name or path, such as {@code "orders"} or {@code "/sales/orders"}. */
  String value();
}
