package io.gridrdd.it.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridrdd.it.support.SharedClusterFixture;
import io.gridrdd.it.support.StockClient;
import java.io.Serializable;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import org.apache.geode.pdx.JSONFormatter;
import org.junit.jupiter.api.Test;

/**
 * The contract on real servers, with Geode's own JSON, and what a stock client makes of our
 * entries.
 */
class ClusterClassIT implements ClassContract, SharedClusterFixture {
  @Override
  public String regionOfJson(String... documents) {
    String region = newRegion();
    try (StockClient stock = StockClient.ofPdx(testGrid())) {
      for (int key = 0; key < documents.length; key++) {
        stock.region(region).put(key, JSONFormatter.fromJSON(documents[key]));
      }
    }
    return region;
  }

  public static class Visit {
    org.joda.time.LocalDate day = new org.joda.time.LocalDate(2024, 1, 1);
    Calendar made = new GregorianCalendar(2024, Calendar.JANUARY, 1);
  }

  @Test
  void aStockClientReadsTheJodaDatesAndCalendarsThatWeSaveAndUpdate() {
    String region = regionOf(new Visit(), new Visit());
    sql("update grid.%s set day = day + 1 where key_column = 1", region);
    try (StockClient stock = StockClient.autoSerializing(testGrid(), ".*Visit")) {
      assertThat(((Visit) stock.region(region).get(1)).made).isEqualTo(new Visit().made);
      assertThat(List.of(0, 1))
          .map(key -> ((Visit) stock.region(region).get(key)).day.toString())
          .containsExactly("2024-01-01", "2024-01-02");
    }
  }

  @Test
  void aStockClientReadsACaseClassThatItCouldHaveStoredItself() {
    Object[] legacies = (Object[]) CompiledSources.call(CompiledSources.scala("Shop"), "legacies");
    String region = regionOf(legacies);
    try (StockClient stock = StockClient.autoSerializing(testGrid(), "compiled.*")) {
      assertThat(List.of(0, 1)).map(stock.region(region)::get).containsExactly(legacies);
    }
  }

  /** Like the next class, this one is in the test resources' list of Java-serialized classes. */
  record ListedTicket(int id, String hall) implements Serializable {}

  static final class ListedPrice implements Serializable {
    private static final long serialVersionUID = 1L;
    final long cents;

    ListedPrice(long cents) {
      this.cents = cents;
    }
  }

  public static class Basket {
    int items = 1;
    ListedPrice price = new ListedPrice(250);
  }

  @Test
  void aStockClientReadsListedClassesThatHaveNoConstructorWithoutArguments() {
    Object caseClass = CompiledSources.call(CompiledSources.scala("Shop"), "listedNote");
    String region = regionOf(new ListedTicket(1, "a"), caseClass);
    try (StockClient stock = StockClient.autoSerializing(testGrid(), ".*Listed.*")) {
      assertThat(List.of(0, 1))
          .map(stock.region(region)::get)
          .containsExactly(new ListedTicket(1, "a"), caseClass);
    }
  }

  @Test
  void aStockClientReadsAListedClassInsideABeanThatWeSaveAndUpdate() {
    String region = regionOf(new Basket());
    sql("update grid.%s set items = 2 where price.cents = 250", region);
    try (StockClient stock = StockClient.autoSerializing(testGrid(), ".*ClusterClassIT.*")) {
      assertThat(stock.region(region).get(0))
          .extracting("items", "price.cents")
          .containsExactly(2, 250L);
    }
  }

  @Test
  void conditionsAndTablesReadAListedClass() {
    String region = regionOf(new ListedTicket(1, "a"), new ListedTicket(2, "b"));
    assertThat(keysWhere(region, ListedTicket.class, "hall = 'b'")).containsExactly(1);
    assertThat(bothTables(region, ListedTicket.class))
        .map(table -> rows(table.where("id = 2")))
        .containsOnly(List.of("2,b"));
  }

  @Test
  void rowsAreNeverStoredAsPdxOfAListedClass() {
    String table = typedTable(regionOf(new ListedTicket(1, "a")), ListedTicket.class);
    assertThatThrownBy(() -> sql("insert into %s values (1, 2, 'b')", table))
        .hasMessageContaining("saveToGemFire");
    assertThatThrownBy(() -> sql("update %s set hall = 'b'", table))
        .hasMessageContaining("saveToGemFire");
  }
}
