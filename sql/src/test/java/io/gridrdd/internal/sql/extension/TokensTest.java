package io.gridrdd.internal.sql.extension;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TokensTest {
  @Test
  void stringsCommentsAndQuotedNamesHoldNoKeyword() {
    Tokens tokens = new Tokens("create /* as */ `as` 'as' (as) -- as\n As");
    assertThat(tokens.originalText(tokens.find(0, "AS"), tokens.size())).isEqualTo("As");
  }

  @Test
  void anEditLeavesAllOtherTextAsItWasTyped() {
    Tokens tokens = new Tokens("put  '😀ß' /* 😀 */ Into t;");
    tokens.replace(2, 3, "X");
    tokens.append(3, "!");
    assertThat(tokens.toSql()).isEqualTo("put  '😀ß' /* 😀 */ X t!;");
  }
}
