#include "solve/contact/tension.h"

#include "solve/scalar.h"

static double pressure(double distance, void *contact)
{
    return cm_contact_pressure(contact, distance);
}

static cm_sample sample_at(const cm_contact *contact, int station)
{
    double distance = cm_contact_station(contact, station);
    return (cm_sample){distance, cm_contact_pressure(contact, distance)};
}

static void add_zone(cm_tension *tension, double from, double to, double share)
{
    if (tension->count < CM_MOST_TENSION_ZONES)
        tension->zones[tension->count++] = (cm_tension_zone){from, to, share};
}

cm_tension cm_contact_tension(const cm_contact *contact)
{
    cm_tension tension = {0};
    cm_sample last = sample_at(contact, 0);
    double from = 0;
    double load_before = cm_contact_load_fraction(contact, last.x);
    for (int station = 1; station < CM_CONTACT_STATIONS; station++) {
        cm_sample next = sample_at(contact, station);
        if ((last.value < 0) != (next.value < 0)) {
            double zero = cm_find_root(pressure, (void *)contact, last, next, 1e-9 * next.x);
            double load = cm_contact_load_fraction(contact, zero);
            if (last.value < 0)
                add_zone(&tension, from, zero, load_before - load);
            from = zero;
            load_before = load;
        }
        last = next;
    }
    if (last.value < 0)
        add_zone(&tension, from, contact->body.length, load_before - 1);
    return tension;
}
