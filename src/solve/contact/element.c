#include "solve/contact/element.h"

#include <math.h>

static double whole_power(double t, int power)
{
    double product = 1;
    for (int i = 0; i < power; i++)
        product *= t;
    return product;
}

static double parameter(const cm_element *element, double u)
{
    return element->from + (element->to - element->from) * u;
}

double cm_element_distance(const cm_element *element, double u)
{
    return whole_power(parameter(element, u), element->power);
}

double cm_element_stretch(const cm_element *element, double u)
{
    return fabs(element->to - element->from) * element->power *
           whole_power(parameter(element, u), element->power - 1);
}

double cm_element_coordinate(const cm_element *element, double distance)
{
    return (pow(distance, 1.0 / element->power) - element->from) / (element->to - element->from);
}

cm_place cm_element_place(const cm_element *element, double u)
{
    return (cm_place){element->anchor, element->direction * cm_element_distance(element, u)};
}

double complex cm_element_tangent(const cm_element *element)
{
    return element->to > element->from ? element->direction : -element->direction;
}

double complex cm_element_normal(const cm_element *element)
{
    return -I * cm_element_tangent(element);
}
