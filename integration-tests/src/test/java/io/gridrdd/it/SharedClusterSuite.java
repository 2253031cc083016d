package io.gridrdd.it;

import io.gridrdd.it.support.SharedClusterFixture;
import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.IncludeTags;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The part of {@link ClusterSuite} that needs only the shared cluster. */
@Suite
@SelectPackages("io.gridrdd.it")
@IncludeClassNamePatterns(".*IT")
@IncludeTags(SharedClusterFixture.TAG)
class SharedClusterSuite {}
