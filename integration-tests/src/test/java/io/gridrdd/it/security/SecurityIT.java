package io.gridrdd.it.security;

import io.gridrdd.it.rdd.TypeContract;
import io.gridrdd.testkit.GeodeCluster;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Runs the security tests on one cluster that has every protection switched on: TLS, logins, a
 * PostProcessor and the serialization filter. {@link TypeContract} runs here too, to show that the
 * filter rejects none of the supported types.
 */
class SecurityIT
    implements PermissionContract,
        LoginContract,
        SecrecyContract,
        SecuredTableContract,
        TypeContract {
  @RegisterExtension static final GeodeCluster CLUSTER = SecuredCluster.CLUSTER;
}
