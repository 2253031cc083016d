package io.gridrdd.samples;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;

/** What a customer has ordered since some day. */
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
