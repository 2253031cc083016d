package io.gridrdd.samples;

import io.gridrdd.model.GridKey;
import io.gridrdd.model.GridRegion;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;

/** A TPC-H order. */
@GridRegion("tpch-orders")
public record Order(@GridKey long id, long customerId, LocalDate placed, BigDecimal total)
    implements Serializable {}
