/** What a command is, and what it is asked to do. */
@NullMarked
package org.stopband.jobs.internal.command;

import org.jspecify.annotations.NullMarked;
