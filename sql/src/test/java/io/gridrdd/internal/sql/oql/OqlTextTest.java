package io.gridrdd.internal.sql.oql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OqlTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "select * from /orders|/orders",
        "SELECT o.id FROM /shop/orders o|/shop/orders",
        "/* from /other */ select * from /orders|/orders",
        "select 'from /other' from /orders|/orders",
        "select * from /'my orders'|/my orders"
      })
  void findsTheRegionOutsideLiteralsAndComments(String query, String region) {
    assertThat(OqlText.of(query).region()).isEqualTo(region);
  }

  @Test
  void aFilterRunsBucketByBucketWhateverItsLiteralsSay() {
    assertThat(OqlText.of("select * from /orders o where o.note = 'order by'").isPerEntry())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select distinct o.id from /orders o",
        "select count(*) from /orders",
        "select * from /orders limit 3",
        "select * from /orders o, /products p",
        "select * from /orders o where o.id in (select id from o.lines)"
      })
  void aQueryAcrossEntriesRunsWhole(String query) {
    assertThat(OqlText.of(query).isPerEntry()).isFalse();
  }

  @Test
  void aSingleValueIsNamedAfterItsField() {
    assertThat(OqlText.of("select o.total from /orders o").singleColumn()).isEqualTo("total");
  }

  @Test
  void aRegionWithoutItsSlashIsRefused() {
    assertThatThrownBy(() -> OqlText.of("select * from orders"))
        .hasMessageContaining("with a slash");
  }
}
