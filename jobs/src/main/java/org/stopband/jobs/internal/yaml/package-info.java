/** YAML and JSON documents that remember their line numbers. Not public API. */
@NullMarked
package org.stopband.jobs.internal.yaml;

import org.jspecify.annotations.NullMarked;
