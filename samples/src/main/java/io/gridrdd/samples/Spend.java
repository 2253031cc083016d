package io.gridrdd.samples;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;

/** The result of {@link SpendJob} for one customer: the number and the value of recent orders. */
public record Spend(long customerId, String name, int orders, BigDecimal total)
    implements Serializable {
  static Spend of(Customer customer, List<Order> orders) {
    return new Spend(
        customer.id(),
        customer.name(),
        orders.size(),
        orders.stream().map(Order::total).reduce(BigDecimal.ZERO, BigDecimal::add));
  }
}
