package io.gridrdd.internal.sql.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.internal.sql.key.KeyColumns;
import io.gridrdd.internal.sql.key.PartitioningColumns;
import io.gridrdd.internal.wire.TableOrigin;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class StoredTableDefinitionTest {
  private static final TableOrigin ORIGIN = new TableOrigin("an-id", List.of(17L, 42L));
  private static final StoredTableDefinition ORDERS =
      new StoredTableDefinition(
          StructType.fromDDL("id bigint not null, `a b'c` string"),
          new KeyColumns(List.of("id"), PartitioningColumns.of(List.of("id"), 7)),
          Map.of("comment", "it's --name=x"));

  @Test
  void aDefinitionComesBackWhole() {
    assertThat(StoredTableDefinition.parse(ORDERS.toStored(ORIGIN), "/orders")).isEqualTo(ORDERS);
  }

  @Test
  void itsStoredTextHasNothingThatGfshWouldInterpret() {
    assertThat(ORDERS.toStored(ORIGIN)).matches("[\\w-]+");
  }

  @Test
  void aDamagedDefinitionNamesItsRegion() {
    assertThatThrownBy(
            () -> StoredTableDefinition.parse(ORDERS.toStored(ORIGIN).substring(0, 40), "/orders"))
        .hasMessageContaining("/orders is damaged");
  }

  @Test
  void aLaterFormatAsksForAnUpgrade() {
    String later =
        Base64.getUrlEncoder().encodeToString("{\"version\":99}".getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(() -> StoredTableDefinition.parse(later, "/orders"))
        .hasMessageContainingAll("version 99", "Upgrade");
  }

  @Test
  void serversReadTheOriginWithoutParsingTheRest() {
    assertThat(TableOrigin.of(ORDERS.toStored(ORIGIN))).isEqualTo(ORIGIN);
    assertThat(TableOrigin.of("").id()).isEmpty();
    assertThat(TableOrigin.of("not Base64!").id()).isEmpty();
  }
}
