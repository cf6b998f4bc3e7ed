# Every array may be written as a single value, and an array of numbers may hold ranges.
# A pattern's `title` completes the message "... is not <title>".
$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
required: [scheme, studies]
properties:
  # workflow/config/schema.py adds `paper`, from paper.schema.yaml, and `scheme`, which serves every
  # study that names none.
  studies:
    type: object
    maxProperties: 1000
    additionalProperties:
      description: Lists of the flags of bonnet-solve-nonlinear. The study is their product.
      type: object
      additionalProperties: false
      properties:
        # workflow/config/schema.py adds the solver's keywords, which `bonnet-describe` prints.
        ringdown:
          description: The modes to find for each point, such as "polar,2,2,0".
          type: array
          format: modes
          maxItems: 200
          items: {type: string}

  atlases:
    type: object
    maxProperties: 1000
    additionalProperties:
      description: The flags of bonnet-atlas.
      type: object
      additionalProperties: false
      required: [alpha_m2, spin]
      properties:
        # workflow/config/schema.py adds the others, and the program checks them all.
        spin:
          type: [number, object]
          additionalProperties: false
          required: [from, to]
          properties: {from: {type: number}, to: {type: number}}
        tol: {type: number, minimum: 1.0e-10}
        ringdown_tol: {type: number, minimum: 1.0e-8}
        largest_order: {type: integer}

  domains:
    type: object
    maxProperties: 1000
    additionalProperties:
      description: A theory, and the spins and signs at which its family is followed to its end.
      type: object
      additionalProperties: false
      required: [spin]
      properties:
        # workflow/config/schema.py adds the solver's other keywords, each with a single value.
        spin:
          type: array
          minItems: 1
          maxItems: 500
          items: {type: number, exclusiveMinimum: -1, exclusiveMaximum: 1}
        sign: {type: array, minItems: 1, maxItems: 2, items: {type: integer, enum: [1, -1]}}

  bounds:
    type: object
    maxProperties: 1000
    additionalProperties:
      description: Strain, an atlas, and the settings of a Fit of the ringdown package.
      type: object
      additionalProperties: false
      required: [atlas, strain, t0, ra, dec, psi, m_min, m_max, a_scale_max]
      properties:
        atlas: &path {type: string, maxLength: 4096}
        strain:
          type: object
          additionalProperties: false
          minProperties: 1
          properties: {H1: *path, L1: *path, V1: *path, K1: *path, G1: *path}
        ringdown: {type: array, format: modes, minItems: 1, maxItems: 12, items: {type: string}}
        t0: {type: number}
        ra: {type: number, minimum: -6.2832, maximum: 6.2832}
        dec: {type: number, minimum: -1.5708, maximum: 1.5708}
        psi: {type: number, minimum: -6.2832, maximum: 6.2832}
        duration: &positive {type: number, exclusiveMinimum: 0}
        segment: *positive
        sample_rate: *positive
        f_min: *positive
        m_min: *positive
        m_max: *positive
        a_scale_max: *positive
        chi_min: &unit {type: number, minimum: -1, maximum: 1}
        chi_max: *unit
        cosi_min: *unit
        cosi_max: *unit
        marginalized: {type: boolean}
        flat_amplitude_prior: {type: boolean}
        redshift: {type: number, minimum: 0}
        sqrt_alpha_km: {type: number, minimum: 0}
        sqrt_alpha_max_km: *positive
        effective_samples: {type: integer, minimum: 1000, maximum: 100000}
        seed: {type: integer, minimum: 0}

  freeze:
    description: What `snakemake freeze` packs, and how it is to be cited.
    type: object
    additionalProperties: false
    properties:
      study: &text {type: string, maxLength: 1000}
      title: *text
      authors:
        type: array
        items:
          type: object
          additionalProperties: false
          required: [name]
          properties:
            name: *text
            affiliation: *text
            orcid:
              type: string
              title: an ORCID iD of four groups of four characters
              pattern: '^([0-9]{4}-){3}[0-9]{3}[0-9X]$'
      year: {type: integer, minimum: 1000, maximum: 9999}
      doi:
        type: string
        title: a DOI of the form 10.NNNN/suffix
        pattern: '^10\.[0-9]{4,9}/[^\s{}\\]+$'
      license: *text
