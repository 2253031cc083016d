/**
 * Tells GridRDD about your classes. All of it is optional, because records, beans and case classes
 * are mapped as they are.
 *
 * <p>{@link io.gridrdd.model.GridRegion} and {@link io.gridrdd.model.GridKey} let a job read and
 * save objects without naming a region or a key each time:
 *
 * <pre>
 * &#64;GridRegion("orders")
 * record Order(&#64;GridKey long id, String customer) {}
 *
 * JavaRDD&lt;Order&gt; orders = grid.gridRdd(Order.class);
 * </pre>
 *
 * <p>A {@link io.gridrdd.model.GridConverter} adds support for a type that GridRDD does not know.
 */
@NullMarked
package io.gridrdd.model;

import org.jspecify.annotations.NullMarked;
