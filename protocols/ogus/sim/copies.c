/* Copies between the flash and the variables. Flash that was never written reads as FFFF. */
#include "ogus/sim/machine.h"

#include <stdlib.h>
#include <string.h>

enum {
    TO_RAM = 0xA0,
    TO_FLASH = 0x50,
    FIRST_READABLE_LIBRARY = 0x40,
    LIBRARY_WORDS = 0x20000,
};

bool dw_agn_copy_library(dispwire_sim *sim, const uint8_t *registers)
{
    agn *panel = dw_sim_state(sim);
    const dispwire_sim_item *font =
        dw_sim_find(sim, (dispwire_sim_item){.kind = DISPWIRE_SIM_ITEM_FONT, .id = registers[2]});
    size_t offset = dw_get_be32(&registers[2]) & 0xFFFFFF;
    size_t address = dw_get_be16(&registers[6]);
    size_t count = dw_get_be16(&registers[8]);

    if (registers[1] != TO_RAM || registers[2] < FIRST_READABLE_LIBRARY ||
        registers[2] > AGN_LAST_LIBRARY || count == 0 || offset + count > LIBRARY_WORDS ||
        address + count > AGN_RESERVED_RAM)
        return false;

    const agn_file *stored = &panel->flash.spaces[registers[2]];
    agn_bytes file =
        font ? (agn_bytes){font->data, font->data_size} : (agn_bytes){stored->bytes, stored->size};

    for (size_t i = 0; i < count; i++) {
        size_t at = 2 * (offset + i);

        panel->ram[address + i] = at + 1 < file.size ? dw_get_be16(file.bytes + at) : UINT16_MAX;
    }
    return true;
}

static bool store(uint16_t **page, size_t index, uint16_t word)
{
    if (!*page) {
        *page = malloc(AGN_DATABASE_PAGE_WORDS * sizeof(word));
        if (!*page)
            return false;
        memset(*page, 0xFF, AGN_DATABASE_PAGE_WORDS * sizeof(word));
    }
    (*page)[index] = word;
    return true;
}

bool dw_agn_copy_database(dispwire_sim *sim, const uint8_t *registers)
{
    agn *panel = dw_sim_state(sim);
    bool to_ram = registers[1] == TO_RAM;
    uint64_t offset = dw_get_be32(&registers[2]);
    size_t address = dw_get_be16(&registers[6]);
    size_t count = dw_get_be16(&registers[8]);

    if ((!to_ram && registers[1] != TO_FLASH) || count == 0 ||
        offset + count > (uint64_t)AGN_DATABASE_PAGES * AGN_DATABASE_PAGE_WORDS ||
        address + count > (to_ram ? AGN_RESERVED_RAM : AGN_RAM_WORDS))
        return false;
    if (!to_ram)
        dw_sim_count_write(sim);
    for (size_t i = 0; i < count; i++) {
        uint16_t **page = &panel->flash.database[(offset + i) / AGN_DATABASE_PAGE_WORDS];
        size_t index = (offset + i) % AGN_DATABASE_PAGE_WORDS;

        if (to_ram)
            panel->ram[address + i] = *page ? (*page)[index] : UINT16_MAX;
        else if (!store(page, index, panel->ram[address + i]))
            dw_sim_out_of_memory(sim);
    }
    return true;
}
