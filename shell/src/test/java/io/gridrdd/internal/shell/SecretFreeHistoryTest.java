package io.gridrdd.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.jline.reader.History;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretFreeHistoryTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SET spark.gridrdd.security.PASSWORD=x;", "set spark.gridrdd.security.secret.code=x;",
        "create table t using gemfire\noptions (ssl.keystore.password 'x');",
            "set fs.s3a.access.key=x;",
        "create table t using jdbc options (url 'jdbc:mysql://me:x@db/shop');"
      })
  void inputThatMayHoldASecretIsLeftOut(String input) {
    SecretFreeHistory history = new SecretFreeHistory();
    history.add("select 1;");
    history.add(input);
    assertThat(history).extracting(History.Entry::line).containsExactly("select 1;");
  }
}
