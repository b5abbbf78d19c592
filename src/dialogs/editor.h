// @ED: the line editor.
#ifndef DIALOGS_EDITOR_H
#define DIALOGS_EDITOR_H

#include "dialogs/dialog.h"

void editor_dialog(const Dialog *dialog, const File *file);

#endif
