<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<Scenery>
  The synchrotron light of a thick torus at 230 GHz, around a hole with the mass of Sgr A*.

  <Metric kind="Bonnet" plugin="bonnet">
    <Mass unit="sunmass">4.3e6</Mass>
    <File>hole.h5</File>
  </Metric>

  <Screen>
    <Distance unit="geometrical">1000</Distance>
    <Time unit="geometrical_time">1000</Time>
    <Inclination unit="degree">70</Inclination>
    <PALN unit="degree">0</PALN>
    <FieldOfView>0.03</FieldOfView>
    <Resolution>64</Resolution>
    <Spectrometer kind="freq" nsamples="1">229e9 231e9</Spectrometer>
  </Screen>

  <Astrobj kind="PolishDoughnut">
    Its angular momentum lies this share of the way from the ISCO's to the marginally bound orbit's.
    <Lambda>0.4</Lambda>
    <CentralEnthalpyPerUnitVolume unit="erg/cm3">5000</CentralEnthalpyPerUnitVolume>
    <CentralTemperature>5e10</CentralTemperature>
    <Beta>10</Beta>
    <AngleAveraged/>
    <OpticallyThin/>
    <RMax>50</RMax>
  </Astrobj>

  <Quantities>Spectrum</Quantities>
  <Integrator>runge_kutta_fehlberg78</Integrator>
  <AbsTol>1e-11</AbsTol>
  <RelTol>1e-11</RelTol>
  <MinimumTime>-1000</MinimumTime>
</Scenery>
