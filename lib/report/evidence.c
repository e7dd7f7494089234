#include "report/evidence.h"

#include "write/file.h"

#include <errno.h>
#include <nettle/sha2.h>
#include <unistd.h>

enum { LONGEST_ACCOUNT = 200 };

bool ep_hash_file(void *context, const char *name, int *descriptor, ep_error *error)
{
    ep_html *files = &((ep_dossier *)context)->files;
    ep_text bytes = {0};
    int copy = ep_read_all(*descriptor, &bytes) ? ep_file_in_memory(&bytes) : -1;
    if (copy < 0) {
        ep_set_error(error, EP_SYSTEM, "%s: cannot read: %s", name, strerror(errno));
        ep_text_free(&bytes);
        return false;
    }
    close(*descriptor);
    *descriptor = copy;
    struct sha256_ctx hash;
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_init(&hash);
    sha256_update(&hash, bytes.length, (const uint8_t *)bytes.bytes);
    sha256_digest(&hash, sizeof digest, digest);
    ep_html_element(files, "dt", EP_SAY(FILE_OF_BYTES, name, (double)bytes.length));
    ep_html_markup(files, "<dd><code>");
    for (size_t i = 0; i < sizeof digest; i++)
        ep_text_format(&files->text, "%02x", digest[i]);
    ep_html_markup(files, "</code></dd>\n");
    ep_text_free(&bytes);
    return true;
}

void ep_add_to_account(void *context, const char *message)
{
    ep_dossier *dossier = context;
    if (++dossier->account_lines <= LONGEST_ACCOUNT)
        ep_html_element(&dossier->account, "li", message);
    else if (dossier->account_lines == LONGEST_ACCOUNT + 1)
        ep_html_element(&dossier->account, "li", EP_SAY(ACCOUNT_CUT));
}

void ep_add_word(ep_text *command, const char *word)
{
    bool plain = *word != '\0';
    for (const char *c = word; *c; c++)
        plain = plain && (ep_is_digit(*c) || ep_is_letter(*c) || strchr("%+,-./:=@_", *c));
    ep_text_add(command, plain ? " " : " '");
    for (const char *c = word; *c; c++)
        ep_text_add_view(command, *c == '\'' ? ep_view_of("'\\''") : (ep_view){c, 1});
    ep_text_add(command, plain ? "" : "'");
}

void ep_add_command(ep_dossier *dossier, const char *part, const ep_text *command)
{
    ep_html_element(&dossier->commands, "dt", part);
    ep_html_markup(&dossier->commands, "<dd>");
    ep_html_element(&dossier->commands, "code", ep_text_string(command));
    ep_html_markup(&dossier->commands, "</dd>\n");
    dossier->commands.text.failed |= command->failed;
}
