#include "workbook/archive.h"

#include "base/library.h"
#include "base/memory.h"
#include "workbook/format.h"

#include <zip.h>

/* Real sheets pack some tens of times. Only a part made to swell packs this much, and is this large too. */
enum { MOST_PACKING = 500, SMALL_PART = 32 << 20 };

struct ep_archive {
    struct {
        __typeof__(zip_open) *open;
        __typeof__(zip_get_name) *name;
        __typeof__(zip_stat_index) *stat;
        __typeof__(zip_fopen_index) *open_part;
        __typeof__(zip_fread) *read;
        __typeof__(zip_fclose) *close_part;
        __typeof__(zip_discard) *close;
    } library;
    zip_t *zip;
    ep_dictionary names;       /* plain ones */
    size_t *entries, capacity; /* of each name in the archive */
};

ep_label ep_plain_part_name(const char *name)
{
    ep_label plain;
    size_t length = 0;
    for (size_t size; *name; name += size + (name[size] != '\0')) {
        size = strcspn(name, "/\\");
        if (ep_view_among((ep_view){name, size}, "..")) {
            const char *slash = memrchr(plain.text, '/', length);
            length = slash ? (size_t)(slash - plain.text) : 0;
        } else if (size > (*name == '.') && length + size + 2 < sizeof plain.text) {
            if (length)
                plain.text[length++] = '/';
            for (size_t i = 0; i < size; i++)
                plain.text[length++] = (char)(name[i] >= 'A' && name[i] <= 'Z' ? name[i] | 0x20 : name[i]);
        }
    }
    plain.text[length] = '\0';
    return plain;
}

static bool list_parts(ep_archive *archive, const char *path, ep_error *error)
{
    static const char *const functions[] = {"zip_open",  "zip_get_name", "zip_stat_index", "zip_fopen_index",
                                            "zip_fread", "zip_fclose",   "zip_discard",    NULL};
    /* Debian 12 numbers the library 4, and others 5. */
    if (!ep_load_library("libzip.so.4", functions, &archive->library, &(ep_error){0}) &&
        !ep_load_library("libzip.so.5", functions, &archive->library, error))
        return false;
    if (!(archive->zip = archive->library.open(path, ZIP_RDONLY, NULL)))
        return EP_DAMAGED(error, "it is no whole zip archive");
    const char *name;
    for (size_t entry = 0; (name = archive->library.name(archive->zip, entry, 0)); entry++) {
        uint32_t number;
        if (!EP_RESERVE(archive->entries, archive->capacity, entry + 1) ||
            !ep_dictionary_add(&archive->names, ep_view_of(ep_plain_part_name(name).text), &number))
            return EP_NO_MEMORY(error);
        archive->entries[number] = entry;
    }
    return true;
}

ep_archive *ep_archive_open(const char *path, ep_error *error)
{
    ep_archive *archive = ep_allocate_zeros(1, sizeof *archive);
    if ((archive || EP_NO_MEMORY(error)) && list_parts(archive, path, error))
        return archive;
    ep_archive_close(archive);
    return NULL;
}

void ep_archive_close(ep_archive *archive)
{
    if (!archive)
        return;
    if (archive->zip)
        archive->library.close(archive->zip);
    ep_dictionary_free(&archive->names);
    free(archive->entries);
    free(archive);
}

static bool find_part(const ep_archive *archive, const char *name, uint32_t *number)
{
    return *name && ep_dictionary_find(&archive->names, ep_view_of(ep_plain_part_name(name).text), number);
}

bool ep_has_part(const ep_archive *archive, const char *name)
{
    return find_part(archive, name, &(uint32_t){0});
}

static bool may_unpack(const ep_archive *archive, const char *name, uint64_t limit, zip_stat_t *part,
                       ep_error *error)
{
    uint32_t number;
    if (!find_part(archive, name, &number) ||
        archive->library.stat(archive->zip, archive->entries[number], 0, part))
        return EP_DAMAGED(error, "a part is missing");
    if (part->encryption_method != ZIP_EM_NONE)
        return EP_ENCRYPTED(error);
    if (part->size > limit)
        return EP_FAIL(error, EP_BAD_DATA, "%.100s unpacks to more than the limit of %u MiB", name,
                       (unsigned)(limit >> 20));
    return part->size <= SMALL_PART || part->size / MOST_PACKING <= part->comp_size ||
           EP_FAIL(error, EP_BAD_DATA, "%.100s unpacks to more than the limit of %d times its size", name,
                   MOST_PACKING);
}

ep_packed *ep_packed_open(const ep_archive *archive, const char *name, uint64_t limit, uint64_t *size,
                          ep_error *error)
{
    zip_stat_t part = {0};
    if (!may_unpack(archive, name, limit, &part, error))
        return NULL;
    ep_packed *packed = archive->library.open_part(archive->zip, part.index, 0);
    *size = part.size;
    return packed || EP_DAMAGED(error, "a part cannot be unpacked") ? packed : NULL;
}

int64_t ep_packed_read(const ep_archive *archive, ep_packed *packed, char *bytes, size_t room)
{
    return archive->library.read(packed, bytes, room);
}

void ep_packed_close(const ep_archive *archive, ep_packed *packed)
{
    archive->library.close_part(packed);
}
