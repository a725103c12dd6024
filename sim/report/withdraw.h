/* withdraw.h: takes away an earlier verdict, so that it cannot pass for that of a run that reaches
 * none. `folder` and `junit` may each be NULL. */
#pragma once

/* Removes report.json and report.html from the folder, and the JUnit file, or sets them aside as
 * io/outputs.h says. A file there that holds no verdict stays: the run may yet read it. */
void withdraw_verdict(const char *folder, const char *junit);

/* The same, and then leaves a JUnit file with an error, unless a file still stands there. */
void withdraw_with_error(const char *folder, const char *junit, const char *suite,
                         const char *message);
