package io.gridrdd.samples;

import io.gridrdd.model.GridKey;
import io.gridrdd.model.GridRegion;
import java.io.Serializable;

/** A TPC-H customer. */
@GridRegion("tpch-customers")
public record Customer(@GridKey long id, String name, String segment) implements Serializable {}
