package io.gridrdd.internal.transport.geode;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class JmxManagerClientTest {
  private static String result(String status, String rowStatus) {
    return """
    {"header":null,"content":{
      "member-status":{"modelClass":"a.TabularResultModel","content":
        {"Member":["server one","two"],"Status":["OK","%s"],"Message":["Made \\"status\\"","No\\troom"]}},
      "info":{"content":["Unsaved"]}},"status":"%s"}
    """
        .formatted(rowStatus, status);
  }

  @Test
  void aCommandFailsIfItOrOneOfItsMembersHasFailed() {
    assertThatCode(() -> JmxManagerClient.checkResult(result("OK", "OK")))
        .doesNotThrowAnyException();
    for (String failed : List.of(result("ERROR", "OK"), result("OK", "ERROR"))) {
      assertThatThrownBy(() -> JmxManagerClient.checkResult(failed))
          .hasMessage("Made \"status\" No\troom Unsaved");
    }
  }

  @Test
  void aReplyThatIsNoJsonIsTheError() {
    assertThatThrownBy(() -> JmxManagerClient.checkResult("Not ready")).hasMessage("Not ready");
  }
}
