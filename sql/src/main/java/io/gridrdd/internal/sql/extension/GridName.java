package io.gridrdd.internal.sql.extension;

import com.google.common.collect.ImmutableList;
import io.gridrdd.internal.sql.catalog.CatalogTables;
import io.gridrdd.internal.sql.catalog.MetadataStore;
import io.gridrdd.internal.sql.schema.TableColumns;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.sql.connector.catalog.Identifier;

/** The name of a table, a view or a function in one of GridRDD's catalogs. */
record GridName(String catalog, CatalogTables tables, Identifier identifier) {
  String path() {
    return tables.pathOf(identifier);
  }

  Optional<Map<String, String>> find(MetadataStore.Kind kind) {
    return tables.store().find(kind, path());
  }

  List<String> parts() {
    return ImmutableList.<String>builder()
        .add(catalog)
        .add(identifier.namespace())
        .add(identifier.name())
        .build();
  }

  String toSql() {
    return toSql(parts());
  }

  static String toSql(List<String> parts) {
    return parts.stream().map(TableColumns::quoted).collect(Collectors.joining("."));
  }
}
