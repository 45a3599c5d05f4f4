/**
 * Job files, for programs that want the pulse, noise and problem that the command line would run.
 */
@NullMarked
package org.stopband.jobs;

import org.jspecify.annotations.NullMarked;
