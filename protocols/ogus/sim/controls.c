/* The touch controls of the 13 file, and the turning of pages. */
#include "ogus/sim/machine.h"

enum {
    VARIABLE_AT = 0x11,
    PART_AT = 0x13,
    KEY_VALUE_AT = 0x14,
    RISES_AT = 0x14,
    WRAPS_AT = 0x15,
    STEP_AT = 0x16,
    LOW_AT = 0x18,
    HIGH_AT = 0x1A,
    ONCE_AT = 0x1C,
    TRACK_AT = 0x14,
    BEGIN_AT = 0x1C,
    END_AT = 0x1E,

    FRAME_TICK_US = 8000,
    REPEAT_DELAY_US = 500000, /* not in the manual */
};

static void schedule(dispwire_sim *sim)
{
    const agn *panel = dw_sim_state(sim);
    uint64_t now_us = dw_sim_now_us(sim);
    uint64_t due_us = panel->repeat_us < panel->film.due_us ? panel->repeat_us : panel->film.due_us;

    dw_sim_set_timer(sim, due_us == UINT64_MAX ? 0
                          : due_us > now_us    ? (uint32_t)(due_us - now_us)
                                               : 1);
}

static void set_page(agn *panel, int page)
{
    dw_put_be16(&panel->registers[AGN_PAGE], (unsigned)page);
    panel->screen_is_current = false;
    panel->held = NULL;
    panel->repeat_us = UINT64_MAX;
}

void dw_agn_turn_to(dispwire_sim *sim, int page)
{
    agn *panel = dw_sim_state(sim);

    set_page(panel, page);
    panel->film.due_us = UINT64_MAX;
    for (size_t slot = 0; dw_agn_page_record(panel, slot); slot++) {
        const uint8_t *record = dw_agn_page_record(panel, slot);
        uint16_t words[AGN_DESCRIPTION_WORDS];

        if (record[0] != AGN_RECORD_MARK || record[1] != AGN_PICTURE_ANIMATION)
            continue;
        dw_agn_describe(panel, record, words);

        uint32_t frame_us = (uint32_t)dw_max(1, words[3] >> 8) * FRAME_TICK_US;

        if (words[0] >> 8 != AGN_NONE)
            panel->film = (agn_film){words[1], words[2], frame_us, dw_sim_now_us(sim) + frame_us};
    }
    schedule(sim);
}

static uint16_t current_value(const agn *panel, const uint8_t *control, int part)
{
    return agn_get_part(agn_word(panel, dw_get_be16(&control[VARIABLE_AT])), part);
}

static void store(dispwire_sim *sim, const uint8_t *control, int part, int value)
{
    agn *panel = dw_sim_state(sim);
    int address = dw_get_be16(&control[VARIABLE_AT]);
    unsigned mask = agn_part_mask(part);

    if (address >= AGN_RAM_WORDS)
        return;
    panel->ram[address] =
        (uint16_t)((panel->ram[address] & ~mask) | ((unsigned)value * (mask & (0 - mask)) & mask));
    panel->screen_is_current = false;
    if (control[AGN_CODE_AT] == AGN_UPLOADS && panel->flash.config[AGN_R2_MODE] & AGN_R2_UPLOAD)
        dw_agn_upload(sim, address, 1);
}

static void increment(dispwire_sim *sim, const uint8_t *control)
{
    int part = control[PART_AT];
    uint16_t valid = part ? UINT8_MAX : UINT16_MAX;
    agn_range range = agn_read_range(dw_get_be16(&control[LOW_AT]) & valid,
                                     dw_get_be16(&control[HIGH_AT]) & valid);
    int value = agn_in_terms_of(range, current_value(dw_sim_state(sim), control, part)) +
                (control[RISES_AT] ? 1 : -1) * dw_get_be16(&control[STEP_AT]);

    if (control[WRAPS_AT] && (value < range.low || value > range.high))
        value = value < range.low ? range.high : range.low;
    store(sim, control, part, dw_clamp(value, range.low, range.high));
}

static void drag(dispwire_sim *sim, const uint8_t *control, bool fresh, int x, int y)
{
    int part = control[PART_AT] >> 4;
    bool upright = control[PART_AT] & 0x0F;
    const uint8_t *track = &control[TRACK_AT + (upright ? 2 : 0)];
    int value =
        agn_scale(upright ? y : x, dw_get_be16(track), dw_get_be16(track + 4),
                  (int16_t)dw_get_be16(&control[BEGIN_AT]), (int16_t)dw_get_be16(&control[END_AT]));

    if (fresh || (uint16_t)value != current_value(dw_sim_state(sim), control, part))
        store(sim, control, part, value);
}

static void press(dispwire_sim *sim, const uint8_t *control)
{
    agn *panel = dw_sim_state(sim);

    panel->held = control;
    panel->screen_is_current = false;
    if (dw_agn_control_function(control) != AGN_INCREMENT)
        return;
    increment(sim, control);
    if (!control[ONCE_AT])
        panel->repeat_us = dw_sim_now_us(sim) + REPEAT_DELAY_US;
    schedule(sim);
}

static void let_go(dispwire_sim *sim, bool acts)
{
    agn *panel = dw_sim_state(sim);
    const uint8_t *control = panel->held;

    set_page(panel, agn_page(panel));
    schedule(sim);
    if (acts && dw_agn_control_function(control) == AGN_KEY_VALUE)
        store(sim, control, control[PART_AT], dw_get_be16(&control[KEY_VALUE_AT]));
    if (acts && control[AGN_NEXT_PAGE_AT] != AGN_NONE)
        dw_agn_turn_to(sim, dw_get_be16(&control[AGN_NEXT_PAGE_AT]));
}

/* The first on this page that has this key code or, for -1, that lies under x, y. */
static const uint8_t *find_control(const agn *panel, int code, int x, int y)
{
    const uint8_t *at = dw_agn_next_control(panel, NULL);

    for (; at; at = dw_agn_next_control(panel, at)) {
        if (dw_get_be16(at) == agn_page(panel) &&
            (code < 0 ? dw_rect_has(dw_agn_control_area(at), x, y)
                      : dw_get_be16(&at[AGN_AREA_AT]) == AGN_KEYED && at[AGN_AREA_AT + 2] == code))
            break;
    }
    return at;
}

/* A slider follows the finger anywhere; a button that the finger leaves does nothing more. */
void dw_agn_touch_controls(dispwire_sim *sim, bool down, int x, int y)
{
    const agn *panel = dw_sim_state(sim);
    bool enabled = panel->registers[AGN_TOUCH_ENABLE];
    const uint8_t *fresh =
        enabled && down && !panel->finger_down ? find_control(panel, -1, x, y) : NULL;

    if (fresh)
        press(sim, fresh);
    if (!panel->held)
        return;

    bool slides = dw_agn_control_function(panel->held) == AGN_DRAG;
    bool stays = enabled && (slides || dw_rect_has(dw_agn_control_area(panel->held), x, y));

    if (slides && stays)
        drag(sim, panel->held, fresh != NULL, x, y);
    if (!down || !stays)
        let_go(sim, stays);
}

void dw_agn_key_controls(dispwire_sim *sim, int code)
{
    const uint8_t *control = find_control(dw_sim_state(sim), code, 0, 0);

    if (!control)
        return;
    press(sim, control);
    let_go(sim, true);
}

void dw_agn_tick(dispwire_sim *sim)
{
    agn *panel = dw_sim_state(sim);
    uint64_t now_us = dw_sim_now_us(sim);

    if (now_us >= panel->repeat_us) {
        increment(sim, panel->held);
        panel->repeat_us = now_us + agn_scan_us(panel);
    }
    if (now_us >= panel->film.due_us && panel->film.next >= panel->film.last) {
        dw_agn_turn_to(sim, panel->film.last);
    } else if (now_us >= panel->film.due_us) {
        set_page(panel, panel->film.next++);
        panel->film.due_us = now_us + panel->film.frame_us;
    }
    schedule(sim);
}

void dw_agn_draw_pressed(dispwire_sim *sim)
{
    const uint8_t *control = ((const agn *)dw_sim_state(sim))->held;

    if (control && control[AGN_PRESSED_PAGE_AT] != AGN_NONE)
        dw_agn_draw_picture(sim, dw_get_be16(&control[AGN_PRESSED_PAGE_AT]),
                            dw_agn_control_area(control));
}
