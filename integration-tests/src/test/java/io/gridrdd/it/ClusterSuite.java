package io.gridrdd.it;

import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/**
 * All the tests that use real servers. Failsafe gives a class to one JVM, so being one class keeps
 * them to one cluster at a time while a second JVM runs the long in-memory tests.
 */
@Suite
@SelectPackages("io.gridrdd.it")
@IncludeClassNamePatterns(".*IT")
class ClusterSuite {}
